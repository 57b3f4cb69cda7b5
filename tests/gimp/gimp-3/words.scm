; SPDX-License-Identifier: GPL-3.0-or-later
; The tests' words for what GIMP 2.10 and GIMP 3 say differently.

(define (items-in reply) (vector->list (car reply)))
(define (count-images) (vector-length (car (gimp-get-images))))
(define (copy-layer layer) (car (gimp-layer-copy layer)))

; GIMP gives a colour in 8 bits of sRGB. What is wanted of a mask is its coverage.
(define (pixel-at drawable x y)
  (let ((colour (car (gimp-drawable-get-pixel drawable x y))))
    (if (yes? (gimp-item-id-is-layer-mask drawable))
        (list (inexact->exact (round (* 255 (expt (/ (car colour) 255) 2.2)))))
        colour)))

(define (float-copy layer)
  (gimp-edit-copy (vector layer))
  (car (items-in (gimp-edit-paste layer FALSE))))

(define (blur layer size)
  (gimp-drawable-merge-new-filter layer "gegl:gaussian-blur" "" LAYER-MODE-REPLACE 1.0
                                  "std-dev-x" (* 0.32 size) "std-dev-y" (* 0.32 size)))

; Scripts cannot read a profile, but pixel-at shows its effect.
(define (profile-of image)
  (if (member "icc-profile" (car (gimp-image-get-parasite-list image))) '(1) '(0)))

(define (select-polygon image points) (gimp-image-select-polygon image CHANNEL-OP-REPLACE points))

(define (file-name name) name)
(define (open-file name) (car (gimp-file-load RUN-NONINTERACTIVE name)))

(define (export saver image name settings) (eval `(,saver #:image ,image #:file ,name ,@settings)))

; GIMP exports whole images, so the layer goes alone into one, and leaves its mask behind.
(define (save-with saver layer name settings)
  (let* ((copy (car (gimp-image-duplicate (image-of layer))))
         (place (car (gimp-image-get-item-position (image-of layer) layer)))
         (kept (list-ref (layers-of copy) place)))
    (for-each (lambda (other) (if (not (= other kept)) (gimp-image-remove-layer copy other)))
              (layers-of copy))
    (if (has-mask? kept) (gimp-layer-remove-mask kept MASK-DISCARD))
    (gimp-item-set-visible kept TRUE)
    (gimp-layer-set-opacity kept 100)
    (gimp-image-resize-to-layers copy)
    (export saver copy name settings)
    (gimp-image-delete copy)))

; Unless it is asked for, the profile is left out and the colours become sRGB's.
(define (save-file layer name)
  (let ((saver (assoc (substring name (- (string-length name) 3))
                      `(("png" ,file-png-export) ("tif" ,file-tiff-export)))))
    (if saver
        (export (cadr saver) (image-of layer) name '(#:include-color-profile 1))
        (gimp-file-save RUN-NONINTERACTIVE (image-of layer) name -1))))

(define (save-png layer name)
  (save-with file-png-export layer name
             '(#:compression 1 #:save-transparent 1 #:include-color-profile 1)))

(define (save-interlaced-png layer name) (save-with file-png-export layer name '(#:interlaced 1)))
(define (save-bmp-with-runs layer name) (save-with file-bmp-export layer name '(#:use-rle 1)))
(define (save-lossless-webp layer name) (save-with file-webp-export layer name '(#:lossless 1)))

(define (save-deflated-tiff layer name)
  (save-with file-tiff-export layer name '(#:compression "adobe_deflate")))

(define (save-jpeg layer name quality)
  (save-with file-jpeg-export layer name
             `(#:quality ,quality #:optimize 0 #:progressive 0 #:sub-sampling "sub-sampling-2x2"
               #:include-exif 0 #:include-xmp 0 #:include-thumbnail 0)))

(define (save-pnm layer name is-raw)
  (save-with file-pnm-export layer name `(#:raw ,(if is-raw "raw-output" "ascii-output"))))

(define (save-animated-gif layer name)
  (export file-gif-export (image-of layer) name '(#:as-animation 1)))

;;; What was only renamed, the tests call as in GIMP 2.10.

(define gimp-drawable-height gimp-drawable-get-height)
(define gimp-drawable-offsets gimp-drawable-get-offsets)
(define gimp-drawable-width gimp-drawable-get-width)
(define gimp-image-base-type gimp-image-get-base-type)
(define gimp-image-height gimp-image-get-height)
(define gimp-image-width gimp-image-get-width)
(define (gimp-layer-group-new image) (gimp-group-layer-new image "Group"))
(define PRECISION-U8-GAMMA PRECISION-U8-NON-LINEAR)
(define PRECISION-U16-GAMMA PRECISION-U16-NON-LINEAR)
(define PRECISION-U32-GAMMA PRECISION-U32-NON-LINEAR)
(define PRECISION-FLOAT-GAMMA PRECISION-FLOAT-NON-LINEAR)

;;; So too these, whose arguments have moved. A vector in the photo's place is passed as it is.

(define gimp-layer-new
  (let ((new gimp-layer-new))
    (lambda (image width height type name opacity mode)
      (new image name width height type opacity mode))))

(define gimp-channel-new
  (let ((new gimp-channel-new))
    (lambda (image width height name opacity colour)
      (new image name width height opacity colour))))

(define (on-one-layer procedure)
  (lambda (mode image layer . rest)
    (apply procedure mode image
           (cond ((vector? layer) layer) ((= layer -1) #()) (else (vector layer)))
           rest)))

(define plug-in-matting (on-one-layer plug-in-matting))
(define plug-in-matting-select (on-one-layer plug-in-matting-select))
(define plug-in-matting-screen (on-one-layer plug-in-matting-screen))
(define plug-in-matting-trimap (on-one-layer plug-in-matting-trimap))
(define plug-in-matting-guides (on-one-layer plug-in-matting-guides))

; Script-Fu refuses an empty vector, so an argument that has none is left out.
(define plug-in-matting-multi-image
  (let ((procedure plug-in-matting-multi-image))
    (lambda (mode image layer hints n-frames frames n-plates plates options)
      (eval `(,procedure #:run-mode ,mode #:image ,image #:drawables ,(vector layer)
                         #:hints ,hints #:options ,options
                         ,@(if (> n-frames 0) `(#:frames ,frames) '())
                         ,@(if (> n-plates 0) `(#:plates ,plates) '()))))))
