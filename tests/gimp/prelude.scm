; SPDX-License-Identifier: GPL-3.0-or-later
; The Script-Fu side of rig.c, and short words for the tests.

(load "words.scm")

(define top-level (current-environment))

(define (reply-to request port)
  (call/cc
   (lambda (return)
     (set! *error-hook*
           (lambda words
             (display "error: " port)
             (for-each (lambda (word) (display word port)) words)
             (return #f)))
     (write (eval request top-level) port)))
  (write-char (integer->char 12) port))

(define (serve)
  (let ((requests (open-input-file "requests")))
    (do ((request (read requests) (read requests))) ((eof-object? request))
      (call-with-output-file "replies" (lambda (port) (reply-to request port))))))

;;; Asking

(define (yes? reply) (= (car reply) TRUE))
(define (image-of item) (car (gimp-item-get-image item)))
(define (layers-of image) (items-in (gimp-image-get-layers image)))
(define (top-layer image) (car (layers-of image)))
(define (mask-of layer) (car (gimp-layer-get-mask layer)))
(define (has-mask? layer) (not (= (mask-of layer) -1)))
(define (visible? item) (yes? (gimp-item-get-visible item)))
(define (name-of item) (car (gimp-item-get-name item)))
(define (width-of drawable) (car (gimp-drawable-width drawable)))
(define (height-of drawable) (car (gimp-drawable-height drawable)))

; Whether nothing has been done to the image since gimp-image-clean-all.
(define (untouched? image) (not (yes? (gimp-image-is-dirty image))))

;;; Files

(define (add-file image name)
  (insert image (car (gimp-file-load-layer RUN-NONINTERACTIVE image name))))

(define (save-selection image name)
  (let* ((copy (car (gimp-image-duplicate image))))
    (if (not (= (car (gimp-image-base-type copy)) RGB)) (gimp-image-convert-rgb copy))
    (let ((layer (new-layer copy)))
      (if (not (yes? (gimp-selection-is-empty copy))) (gimp-drawable-edit-fill layer FILL-WHITE))
      (save-png layer name))
    (gimp-image-delete copy)))

(define (save-mask layer name)
  (let* ((image (car (gimp-image-new (width-of layer) (height-of layer) RGB)))
         (copy (insert image (car (gimp-layer-new-from-drawable layer image)))))
    (gimp-item-set-lock-position copy FALSE)
    (gimp-layer-set-offsets copy 0 0)
    (gimp-image-select-item image CHANNEL-OP-REPLACE (mask-of copy))
    (save-selection image name)
    (gimp-image-delete image)))

;;; Making

(define (insert image layer)
  (gimp-image-insert-layer image layer 0 0)
  layer)

; A transparent layer of the canvas's size, on top.
(define (new-layer image)
  (insert image (car (gimp-layer-new image (car (gimp-image-width image))
                                     (car (gimp-image-height image))
                                     (+ 1 (* 2 (car (gimp-image-base-type image))))
                                     "New" 100 LAYER-MODE-NORMAL))))

(define (grey level) (list level level level))

; Fills the selection, and drops it.
(define (fill drawable colour)
  (gimp-context-set-foreground colour)
  (gimp-drawable-edit-fill drawable FILL-FOREGROUND)
  (gimp-selection-none (image-of drawable)))

(define (paint drawable colour x y width height)
  (gimp-image-select-rectangle (image-of drawable) CHANNEL-OP-REPLACE
                               x y width height)
  (fill drawable colour))

(define (select-level drawable level)
  (gimp-context-set-antialias FALSE)
  (gimp-context-set-sample-threshold 0.02)
  (gimp-image-select-color (image-of drawable) CHANNEL-OP-REPLACE drawable
                           (grey level)))

;;; The scene that most tests start from

(define image -1)
(define photo -1)
(define hints -1)
(define opened '())

; Sets the three, with the hints above the photo. Each pair of files is read only once.
(define (open-scene photo-file hints-file)
  (let ((key (list photo-file hints-file)))
    (if (not (assoc key opened))
        (let ((original (open-file photo-file)))
          (add-file original hints-file)
          (set! opened (cons (cons key original) opened))))
    (set! image (car (gimp-image-duplicate (cdr (assoc key opened)))))
    (set! hints (car (layers-of image)))
    (set! photo (cadr (layers-of image)))
    (gimp-image-clean-all image)))

(define (assign profile) (gimp-image-set-color-profile-from-file image (file-name profile)))

(define (convert-to profile)
  (gimp-image-convert-color-profile-from-file image (file-name profile) 1 FALSE))

(define (matting options)
  (plug-in-matting RUN-NONINTERACTIVE image photo hints 2 0 0 0 0 options))
